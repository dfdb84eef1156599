"""Holds the estimators' Python parameters to the Java ones, without PySpark.

The Java side is the listing to which ApiTest holds the classes. The Python side is read as source.
"""

import ast
import re
import unittest

from support import CHECKOUT

CONVERTERS = {
    "BooleanParam": "TypeConverters.toBoolean",
    "DoubleArrayArrayParam": "_rows",
    "DoubleArrayParam": "_numbers",
    "DoubleParam": "TypeConverters.toFloat",
    "IntParam": "TypeConverters.toInt",
    "Param<String>": "TypeConverters.toString",
}


def java_parameters():
    """For each interface of parameters, the converter that each of its parameters needs."""
    listing = (CHECKOUT / "src/test/resources/promises/classes.txt").read_text()
    parameter = re.compile(r"default (\S*Param\S*) (\w+)\(\)")
    return {
        owner: {name: CONVERTERS[kind] for kind, name in parameter.findall(members)}
        for owner, members in re.findall(r"interface io\.fejer\.ml\.(\w+Params)\n((?:  .*\n)+)", listing)
    }


def python_members():
    """For each class of parameters, the call that each of its members is assigned."""
    module = ast.parse((CHECKOUT / "src/main/python/fejer/ml/_params.py").read_text())
    return {
        owner.name: {line.targets[0].id: line.value for line in owner.body if isinstance(line, ast.Assign)}
        for owner in module.body
        if isinstance(owner, ast.ClassDef) and owner.name.endswith("Params")
    }


class ParametersTest(unittest.TestCase):
    def test_python_has_each_java_parameter_with_its_type_and_no_other(self):
        found = {
            owner: {
                call.args[0].value: ast.unparse(call.args[1])
                for call in members.values()
                if ast.unparse(call.func) == "_param"
            }
            for owner, members in python_members().items()
        }

        self.assertIn("regParam", found["ConstrainedParams"])
        self.assertEqual(found, java_parameters())

    def test_each_parameter_has_its_name_and_its_own_getter_and_setter(self):
        for owner, members in python_members().items():
            for name in java_parameters()[owner]:
                with self.subTest(name):
                    self.assertEqual(members[name].args[0].value, name)
                    for verb in ("get", "set"):
                        accessor = ast.unparse(members[verb + name[0].upper() + name[1:]])
                        self.assertRegex(accessor, rf"^_{verb.title()}ter\[.*\]\({name}\)$")

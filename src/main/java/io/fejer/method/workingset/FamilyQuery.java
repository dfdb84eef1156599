package io.fejer.method.workingset;

import java.io.Serializable;

/**
 * What a pass asks of a family.
 *
 * @param epigraph the excess up to which a row is not violated
 * @param everyRow whether rows that hold may be drawn too
 * @param ranked the highest-scoring rows wanted, in all
 * @param drawn the rows wanted at random among the candidates, in all
 */
record FamilyQuery(
    Family family,
    double epigraph,
    boolean everyRow,
    int ranked,
    int drawn,
    long tableRows,
    long key)
    implements Serializable {}

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.zip.GZIPInputStream;

/**
 * The interior-point method of the HiGHS in OR-Tools, on MPS files. The first argument is HiGHS's
 * presolve option, on or off. It prints the seconds of each file that it could read and decide.
 */
final class Netlib {
  private Netlib() {}

  public static void main(String[] arguments) throws IOException {
    Loader.loadNativeLibraries();
    StringJoiner seconds = new StringJoiner(",", "{", "}");
    for (int n = 1; n < arguments.length; n++) {
      ModelBuilder model = new ModelBuilder();
      if (!model.importFromMpsString(text(arguments[n]))) {
        continue;
      }
      ModelSolver solver = new ModelSolver("highs");
      solver.setSolverSpecificParameters("solver=ipm\npresolve=" + arguments[0]);
      long start = System.nanoTime();
      SolveStatus status = solver.solve(model);
      if (status == SolveStatus.OPTIMAL || status == SolveStatus.INFEASIBLE) {
        seconds.add("\"" + arguments[n] + "\":" + (System.nanoTime() - start) / 1e9);
      }
    }
    System.out.println(seconds);
  }

  private static String text(String file) throws IOException {
    try (InputStream stored = new FileInputStream(file);
        InputStream plain = file.endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      return new String(plain.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }
}

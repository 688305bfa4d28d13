package org.javelinstat.linalg;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * The level-3 kernels behind large dense blocks: the system's BLAS, else the Vector API, else plain
 * Java. The library loads on first use, so a small model never pays for it. The system property
 * {@code javelin.blas} passes over the system's BLAS if it is "vector" or "java".
 */
public final class Blas {
  /** Below this order a plain loop beats the call into the library. */
  public static final int SMALLEST_ORDER = 48;

  /** The width of the strips by which a symmetric update is left to the general product. */
  private static final int STRIP = 128;

  private Blas() {}

  /** A column-major matrix that starts at {@code offset} and has {@code stride} between columns. */
  public record View(double[] values, int offset, int stride) {
    /** The view whose first entry is this one's (row, column). */
    public View from(int row, int column) {
      return new View(values, offset + row + column * stride, stride);
    }
  }

  /**
   * An array for so many entries, with a spare column: the library's range check wants the last
   * column of every view whole, even of one that starts further down.
   */
  static double[] allocate(int entries, int stride) {
    return new double[entries + stride];
  }

  private static final class Library {
    static final BLAS INSTANCE = load();

    /** The library logs each path that it passes over, which is no news to a user. */
    private static BLAS load() {
      Logger logger = Logger.getLogger("dev.ludovic.netlib");
      logger.setLevel(Level.OFF);
      String wanted = System.getProperty("javelin.blas", "system");
      if (wanted.equals("vector")) {
        loadVectorModule();
      }
      BLAS blas = wanted.equals("system") ? BLAS.getInstance() : JavaBLAS.getInstance();
      logger.setLevel(null);
      return blas;
    }

    /**
     * A JVM started with the incubating module prints a warning, so it is loaded here instead. That
     * needs {@code --add-exports=java.base/jdk.internal.module=ALL-UNNAMED}.
     */
    private static void loadVectorModule() {
      try {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, "jdk.incubator.vector");
      } catch (ReflectiveOperationException e) {
        Logger.getLogger(Blas.class.getName())
            .log(Level.FINE, "Plain Java stands in for the Vector API.", e);
      }
    }
  }

  /** Which kernels serve: "system", "vector" or "java". */
  public static String path() {
    if (Library.INSTANCE instanceof NativeBLAS) {
      return "system";
    }
    return Library.INSTANCE.getClass().getSimpleName().startsWith("Vector") ? "vector" : "java";
  }

  /** C = alpha op(A) op(B) + beta C, with C m by n; {@code form} is "NN", "NT", "TN" or "TT". */
  public static void multiply(
      String form, int m, int n, int k, double alpha, View a, View b, double beta, View c) {
    Library.INSTANCE.dgemm(
        form.charAt(0) == 'T' ? "T" : "N",
        form.charAt(1) == 'T' ? "T" : "N",
        m,
        n,
        k,
        alpha,
        a.values(),
        a.offset(),
        a.stride(),
        b.values(),
        b.offset(),
        b.stride(),
        beta,
        c.values(),
        c.offset(),
        c.stride());
  }

  /** Adds alpha A A' to the lower triangle of C, with A n by k. The upper triangle may change. */
  public static void addOuter(int n, int k, double alpha, View a, View c) {
    if (Library.INSTANCE instanceof NativeBLAS) {
      Library.INSTANCE.dsyrk(
          "L",
          "N",
          n,
          k,
          alpha,
          a.values(),
          a.offset(),
          a.stride(),
          1,
          c.values(),
          c.offset(),
          c.stride());
      return;
    }
    // Of the Java kernels only the general product is vectorised.
    for (int j = 0; j < n; j += STRIP) {
      View rows = a.from(j, 0);
      multiply("NT", n - j, Math.min(STRIP, n - j), k, alpha, rows, rows, 1, c.from(j, j));
    }
  }

  /** Replaces the m by n matrix B by B op(L)⁻¹, for a lower-triangular L. */
  static void divideRight(boolean transposed, int m, int n, View l, View b) {
    Library.INSTANCE.dtrsm(
        "R",
        "L",
        transposed ? "T" : "N",
        "N",
        m,
        n,
        1,
        l.values(),
        l.offset(),
        l.stride(),
        b.values(),
        b.offset(),
        b.stride());
  }
}

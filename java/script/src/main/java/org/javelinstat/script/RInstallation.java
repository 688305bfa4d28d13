package org.javelinstat.script;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.script.ScriptException;

/**
 * Where GNU R and JRI's native library are.
 *
 * @param folders the values of {@link #VARIABLES}, which R's launcher would set
 */
record RInstallation(List<String> folders, Path jri) {
  private static final List<String> VARIABLES =
      List.of("R_HOME", "R_SHARE_DIR", "R_INCLUDE_DIR", "R_DOC_DIR");

  private static final String MARK = "javelin:";

  private static final String QUESTION =
      "writeLines(paste0('\\n"
          + MARK
          + "', c(R.home(), R.home('share'), R.home('include'), R.home('doc'),"
          + " system.file('jri', package = 'rJava'))))";

  /** Asks the R under {@code home}, or the one on the PATH if that is null. */
  static RInstallation find(String home) throws ScriptException {
    boolean given = home != null && !home.isEmpty();
    String rscript = given ? Path.of(home, "bin", "Rscript").toString() : "Rscript";
    List<String> answers = ask(rscript);
    if (answers.size() != VARIABLES.size() + 1) {
      throw new ScriptException(
          "GNU R was not found: "
              + rscript
              + " does not run. Install R, and put Rscript on the PATH or set the environment"
              + " variable R_HOME to the folder that `R RHOME` prints.");
    }
    return new RInstallation(
        answers.subList(0, VARIABLES.size()), findJri(answers.get(VARIABLES.size())));
  }

  private static List<String> ask(String rscript) throws ScriptException {
    ProcessBuilder command =
        new ProcessBuilder(rscript, "--default-packages=base", "-e", QUESTION)
            .redirectErrorStream(true);
    try {
      Process process = command.start();
      process.getOutputStream().close();
      Charset charset = Charset.forName(System.getProperty("native.encoding"));
      return new String(process.getInputStream().readAllBytes(), charset)
          .lines()
          .filter(line -> line.startsWith(MARK))
          .map(line -> line.substring(MARK.length()))
          .toList();
    } catch (IOException missing) {
      return List.of();
    }
  }

  private static Path findJri(String inRJava) throws ScriptException {
    List<String> places =
        new ArrayList<>(
            List.of(System.getProperty("java.library.path", "").split(File.pathSeparator, -1)));
    places.add(inRJava);
    for (String place : places) {
      for (String name : List.of(System.mapLibraryName("jri"), "libjri.jnilib", "x64/jri.dll")) {
        if (!place.isEmpty() && Files.isRegularFile(Path.of(place, name))) {
          return Path.of(place, name).toAbsolutePath();
        }
      }
    }
    throw new ScriptException(
        "JRI's native library was not found. Install R's rJava package (r-cran-rjava on Debian),"
            + " or start Java with -Djava.library.path= the folder that holds "
            + System.mapLibraryName("jri")
            + ".");
  }

  /** Sets R's variables in this process and loads R and JRI. Returns R's library. */
  NativeLibrary load() throws ScriptException {
    Path r =
        Path.of(folders.get(0), Platform.isWindows() ? "bin/x64" : "lib")
            .resolve(System.mapLibraryName("R"));
    try {
      NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
      for (int i = 0; i < VARIABLES.size(); i++) {
        if (Platform.isWindows()) {
          c.getFunction("_putenv_s").invokeInt(new Object[] {VARIABLES.get(i), folders.get(i)});
        } else {
          c.getFunction("setenv").invokeInt(new Object[] {VARIABLES.get(i), folders.get(i), 1});
        }
      }
      NativeLibrary library = NativeLibrary.getInstance(r.toString());
      System.load(jri.toString());
      // JRI tries java.library.path as well, and without this ends the JVM when that fails.
      System.setProperty("jri.ignore.ule", "yes");
      return library;
    } catch (UnsatisfiedLinkError failure) {
      throw new ScriptException(
          "R or JRI could not be loaded: "
              + failure.getMessage()
              + "\nR must be built with --enable-R-shlib. Add "
              + r.getParent()
              + " to LD_LIBRARY_PATH (PATH on Windows), or start Java with `R CMD java`.");
    }
  }
}

package org.undula.app.script;

import ij.IJ;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.HeadlessException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.module.ModuleItem;
import org.scijava.parse.ParseService;
import org.scijava.script.ScriptInfo;
import org.scijava.script.ScriptModule;
import org.scijava.script.ScriptService;
import org.scijava.script.process.ScriptProcessorService;
import org.scijava.service.ServiceHelper;
import org.undula.UndulaException;
import org.undula.app.Terminal;
import org.undula.app.standalone.StandaloneImageJ;

/**
 * Runs a script file. SciJava's own runner would log a failure and carry on, which leaves no exit
 * status.
 */
final class ScriptRunner {
  private static final Pattern CODING = Pattern.compile("\\A((?:.*\\R)?#.*?)coding[:=]");

  /** ImageJ shows the message, and keeps no trace of it. */
  private static final Pattern EXIT_WITH_ERROR = Pattern.compile("\\bexit\\s*\\(\\s*[^\\s)]");

  private static final String NEEDS_GUI =
      "ImageJ's own menu commands and its ROI Manager need --gui.";

  private final Path file;
  private final Terminal terminal;
  private final ScriptInfo script;

  ScriptRunner(Context context, Path file, Terminal terminal) {
    this.file = file;
    this.terminal = terminal;
    if (!hasExtension("groovy") && !hasExtension("py") && !hasExtension("ijm")) {
      throw new UndulaException(
          "The language of " + file + " is not known. End its name in .groovy, .py or .ijm.");
    }
    String text = read(file);
    new ServiceHelper(
            context, List.of(ScriptService.class, ScriptProcessorService.class, ParseService.class))
        .loadServices();
    StandaloneImageJ.connect(context);
    // Jython refuses to be told the encoding of text that is already decoded.
    script =
        new ScriptInfo(
            context,
            file.toString(),
            new StringReader(hasExtension("py") ? CODING.matcher(text).replaceFirst("$1") : text));
  }

  private boolean hasExtension(String extension) {
    return file.toString().endsWith("." + extension);
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replaceFirst("\\A\uFEFF", "");
    } catch (CharacterCodingException notUtf8) {
      throw new UndulaException(
          "The script " + file + " is not in UTF-8. Save it in that encoding.", notUtf8);
    } catch (IOException failure) {
      throw new UndulaException(
          "The script "
              + file
              + (Files.exists(file) ? " cannot be read" : " does not exist")
              + ". Check the path.",
          failure);
    }
  }

  void run(Map<String, String> given) {
    Map<String, @Nullable Object> values = ScriptParameters.resolve(script, given);
    if (hasExtension("ijm")) {
      runMacro(values);
    } else {
      evaluate(values);
    }
  }

  private void evaluate(Map<String, @Nullable Object> values) {
    ScriptEngine engine = script.getLanguage().getScriptEngine();
    engine.getContext().setWriter(terminal.out());
    engine.getContext().setErrorWriter(terminal.err());

    values.forEach(engine::put);
    if (hasExtension("py")) {
      // Groovy would name its class after the file, and so take that name from the variables.
      engine.put(ScriptEngine.FILENAME, file.toString());
      engine.put("__name__", "__main__");
    }
    // Only in batch mode does an ImageJ without windows keep its images, and stop a script whose
    // command fails.
    Interpreter.batchMode = IJ.getInstance() == null;
    try {
      engine.eval(script.getProcessedScript());
    } catch (ScriptException | AssertionError failure) {
      throw explain(failure);
    } finally {
      Interpreter.batchMode = false;
    }
    for (ModuleItem<?> output : script.outputs()) {
      if (!(script.isReturnValueAppended() && output.getName().equals(ScriptModule.RETURN_VALUE))) {
        terminal.out().println(output.getName() + " = " + engine.get(output.getName()));
      }
    }
  }

  private UndulaException explain(Throwable failure) {
    int line = failure instanceof ScriptException located ? located.getLineNumber() : -1;
    Throwable cause = failure;
    while (!(cause instanceof UndulaException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (line < 0) {
      line =
          Arrays.stream(cause.getStackTrace())
              .filter(frame -> Objects.toString(frame.getFileName()).endsWith(".groovy"))
              .mapToInt(StackTraceElement::getLineNumber)
              .findFirst()
              .orElse(-1);
    }
    String message =
        cause instanceof UndulaException
            ? cause.getMessage()
            : cause instanceof HeadlessException
                ? "It needs a window. " + NEEDS_GUI
                : ij.Macro.MACRO_CANCELED.equals(cause.getMessage())
                    ? "An ImageJ command failed."
                        + (IJ.getInstance() == null ? " " + NEEDS_GUI : "")
                    : cause.getClass().getName().startsWith("org.python.")
                        ? Objects.toString(cause.getMessage(), failure.getMessage())
                        : cause.toString();
    return new UndulaException(
        file.getFileName()
            + (line > 0 ? ", line " + line : "")
            + ": "
            + String.valueOf(message).strip(),
        failure);
  }

  private void runMacro(Map<String, @Nullable Object> values) {
    StringBuilder macro = new StringBuilder();
    values.forEach(
        (name, value) -> macro.append(name).append(" = ").append(literal(value)).append("; "));
    Interpreter interpreter = new Interpreter();
    String text = macro + script.getProcessedScript();
    boolean stopped = false;
    // Reading ImageJ's last error forgets it. Only on a thread with such a name does one stop a
    // macro.
    IJ.getErrorMessage();
    Thread thread = Thread.currentThread();
    thread.setName(thread.getName() + "Macro$");
    try {
      interpreter.run(text, "");
    } catch (RuntimeException failure) {
      // Without a display, ImageJ fails in showing the error that it has just noted.
      if (interpreter.getErrorMessage() == null
          && !ij.Macro.MACRO_CANCELED.equals(failure.getMessage())) {
        throw explain(failure);
      }
      stopped = true;
    } finally {
      interpreter.abortMacro();
      // What ImageJ has put before the name must stay.
      thread.setName(thread.getName().replace("Macro$", ""));
    }
    if (interpreter.getErrorMessage() != null) {
      // ImageJ has read past an error of its own, perhaps into the next line.
      throw new UndulaException(
          file.getFileName()
              + ", near line "
              + interpreter.getLineNumber()
              + ": "
              + interpreter.getErrorMessage().replace('\n', ' ')
              + (IJ.getInstance() == null
                      && interpreter.getErrorMessage().startsWith("Unrecognized command")
                  ? ". " + NEEDS_GUI
                  : ""));
    }
    String error = IJ.getErrorMessage();
    int line = interpreter.getLineNumber();
    if (stopped
        && (error != null
            || text.lines()
                .skip(Math.max(0, line - 1))
                .limit(1)
                .anyMatch(EXIT_WITH_ERROR.asPredicate()))) {
      throw new UndulaException(
          file.getFileName()
              + ", near line "
              + line
              + ": "
              + (error == null
                  ? "The macro stopped with the message above."
                  : error.replaceAll("\\s+", " ")));
    }
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    return '"' + Recorder.fixString(Objects.toString(value, "")) + '"';
  }
}

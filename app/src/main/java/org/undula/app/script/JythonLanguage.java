package org.undula.app.script;

import javax.script.ScriptEngine;
import org.scijava.plugin.Plugin;
import org.scijava.script.AdaptedScriptLanguage;
import org.scijava.script.ScriptLanguage;

/** Makes Jython known to SciJava. */
@Plugin(type = ScriptLanguage.class, name = "Jython")
public final class JythonLanguage extends AdaptedScriptLanguage {
  /** For SciJava. */
  public JythonLanguage() {
    super("jython");
  }

  @Override
  public ScriptEngine getScriptEngine() {
    // Jython would otherwise index every jar into a folder of its own, and look for a terminal.
    System.getProperties().putIfAbsent("python.cachedir.skip", "true");
    System.getProperties().putIfAbsent("python.import.site", "false");
    System.getProperties().putIfAbsent("python.console.encoding", "UTF-8");
    return super.getScriptEngine();
  }
}

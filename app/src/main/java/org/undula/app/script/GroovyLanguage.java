package org.undula.app.script;

import org.scijava.plugin.Plugin;
import org.scijava.script.AdaptedScriptLanguage;
import org.scijava.script.ScriptLanguage;

/** Makes Groovy known to SciJava. */
@Plugin(type = ScriptLanguage.class, name = "Groovy")
public final class GroovyLanguage extends AdaptedScriptLanguage {
  /** For SciJava. */
  public GroovyLanguage() {
    super("groovy");
  }
}

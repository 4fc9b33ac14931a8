package org.undula.start;

import java.util.Map;
import org.scijava.MenuPath;
import org.scijava.Priority;
import org.scijava.command.CommandInfo;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginIndex;
import org.scijava.plugin.PluginInfo;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;

/**
 * On a Java that cannot load Undula, withdraws its plugins before any other service looks at them.
 *
 * <p>SciJava loads the classes of all services even earlier. So each other service of Undula
 * declares a plugin type of Undula's own, which such a Java drops in discovery.
 */
@Plugin(type = Service.class, priority = Priority.FIRST)
public final class JavaCheck extends AbstractService implements SciJavaService {
  /** The version of Java 17's class files. */
  private static final double NEEDED = 61;

  @Parameter private LogService log;

  /** For SciJava. */
  public JavaCheck() {}

  @Override
  public void initialize() {
    if (Double.parseDouble(System.getProperty("java.class.version")) >= NEEDED) {
      return;
    }
    PluginIndex index = context().getPluginIndex();
    for (PluginInfo<?> plugin : index.getAll().toArray(new PluginInfo<?>[0])) {
      String name = plugin.getClassName();
      if (name.startsWith("org.undula.") && !name.equals(JavaCheck.class.getName())) {
        index.remove(plugin);
      }
    }
    Map<String, Throwable> failures = index.getExceptions();
    if (failures != null) {
      failures.entrySet().removeIf(JavaCheck::isOurs);
    }
    CommandInfo notice = new CommandInfo(NeedsNewerJava.class);
    notice.setMenuPath(new MenuPath("Plugins>Undula>Undula Needs a Newer Java..."));
    index.add(notice);
    log.warn(NeedsNewerJava.message());
  }

  /** A third party's operator fails on its type, which is Undula's. */
  private static boolean isOurs(Map.Entry<String, Throwable> failure) {
    return failure.getKey().startsWith("org.undula.")
        || String.valueOf(failure.getValue()).contains("org/undula/");
  }
}

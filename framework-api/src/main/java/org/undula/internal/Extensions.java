package org.undula.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.UndulaException;

/** Finds plugins in SciJava's index for code that has no context, such as a result's figure. */
public final class Extensions {
  private static final Map<ClassLoader, Map<Class<?>, List<?>>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Extensions() {}

  /**
   * Returns the plugins of a type that a class loader sees, the highest priority first. One that
   * cannot be loaded is passed over; {@code UndulaService.problems} names it.
   */
  public static <T extends SciJavaPlugin> List<T> of(Class<T> type, ClassLoader loader) {
    return KNOWN
        .computeIfAbsent(loader, any -> new ConcurrentHashMap<>())
        .computeIfAbsent(type, any -> create(type, loader))
        .stream()
        .map(type::cast)
        .toList();
  }

  private static <T extends SciJavaPlugin> List<T> create(Class<T> type, ClassLoader loader) {
    List<T> found = new ArrayList<>();
    for (IndexItem<Plugin> item : Index.load(Plugin.class, loader)) {
      try {
        if (item.annotation().type() == type) {
          found.add(
              Class.forName(item.className(), true, loader)
                  .asSubclass(type)
                  .getConstructor()
                  .newInstance());
        }
      } catch (ReflectiveOperationException | RuntimeException | LinkageError broken) {
        // One plugin's fault must not stop the others.
      }
    }
    found.sort(
        Comparator.<T>comparingDouble(one -> -priorityOf(one))
            .thenComparing(one -> one.getClass().getName()));
    return List.copyOf(found);
  }

  /** Returns the plugin by which one of Undula's jars serves the API. */
  public static <T extends SciJavaPlugin> T from(String jar, Class<T> type) {
    return of(type, type.getClassLoader()).stream()
        .findFirst()
        .orElseThrow(() -> new UndulaException(jar + ".jar is not installed. Add that jar."));
  }

  /** Returns the priority that a plugin declares. */
  public static double priorityOf(SciJavaPlugin plugin) {
    return plugin.getClass().getAnnotation(Plugin.class).priority();
  }
}

package org.undula.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.scijava.Context;
import org.scijava.InstantiableException;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.plugin.SciJavaPlugin;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.kind.DataKind;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.read.DataReader;

/**
 * Finds plugins through SciJava. A class is loaded only when it is needed, and one that fails does
 * not stop the others.
 */
final class Registry {
  private final PluginService plugins;
  private final Set<String> problems = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Map<String, String> clashes = new ConcurrentHashMap<>();
  private final Map<String, OperatorInfo> loaded = new ConcurrentHashMap<>();

  Registry(PluginService plugins) {
    this.plugins = plugins;
  }

  Context context() {
    return plugins.getContext();
  }

  /** Creates every working plugin of a type, the highest priority first. */
  <T extends SciJavaPlugin> List<T> instances(Class<T> type) {
    List<T> instances = new ArrayList<>();
    for (PluginInfo<T> info : plugins.getPluginsOfType(type)) {
      try {
        T instance = info.createInstance();
        context().inject(instance);
        instances.add(instance);
      } catch (InstantiableException | RuntimeException | LinkageError failure) {
        problems.add(describe(info, failure));
      }
    }
    return instances;
  }

  /** Forgets what was loaded, after plugins have been added or removed. */
  void refresh() {
    loaded.clear();
    clashes.clear();
  }

  /**
   * Returns the plugins that claim each id, the one to use first: by priority, then Undula's own,
   * then by class name.
   */
  private Map<String, List<PluginInfo<Operator>>> claims() {
    Map<String, List<PluginInfo<Operator>>> claims = new TreeMap<>();
    Set<String> seen = new HashSet<>();
    plugins.getPluginsOfType(Operator.class).stream()
        .sorted(
            Comparator.<PluginInfo<Operator>>comparingDouble(info -> -info.getPriority())
                .thenComparing(info -> !info.getClassName().startsWith("org.undula."))
                .thenComparing(PluginInfo::getClassName))
        .filter(info -> seen.add(info.getClassName()))
        .forEach(
            info ->
                claims
                    .computeIfAbsent(Objects.toString(info.getName(), ""), id -> new ArrayList<>())
                    .add(info));
    return claims;
  }

  OperatorInfo operator(String typed) {
    String id = typed.toLowerCase(Locale.ROOT);
    OperatorInfo known = loaded.get(id);
    if (known != null) {
      return known;
    }
    Map<String, List<PluginInfo<Operator>>> claims = claims();
    List<PluginInfo<Operator>> claimants = claims.get(id);
    if (claimants == null) {
      throw new UndulaException(
          StandardJars.of(id)
              .map(
                  jar ->
                      "The operator '"
                          + id
                          + "' comes in "
                          + jar
                          + ".jar, which is not installed. Add that jar.")
              .orElseGet(
                  () ->
                      "There is no operator or recipe '"
                          + typed
                          + "'."
                          + Words.suggestion(id, claims.keySet())
                          + " 'undula list' names them all."));
    }
    return load(id, claimants);
  }

  /** Returns the working operator of an id, if there is one. */
  Optional<OperatorInfo> find(String id) {
    try {
      return id.isEmpty() ? Optional.empty() : Optional.of(operator(id));
    } catch (UndulaException unknown) {
      return Optional.empty();
    }
  }

  private OperatorInfo load(String id, List<PluginInfo<Operator>> claimants) {
    String firstFailure = "";
    for (PluginInfo<Operator> claimant : claimants) {
      try {
        OperatorInfo info = OperatorInfo.of(claimant.loadClass());
        if (claimants.size() > 1) {
          String clash = clash(id, claimants, claimant);
          problems.add(clash);
          clashes.put(id, clash);
        }
        loaded.put(id, info);
        return info;
      } catch (InstantiableException | RuntimeException | LinkageError failure) {
        problems.add(describe(claimant, failure));
        firstFailure = firstFailure.isEmpty() ? describe(claimant, failure) : firstFailure;
      }
    }
    throw new UndulaException(firstFailure);
  }

  /** Returns the report that an id is claimed twice, if it is and has been loaded. */
  Optional<String> clashOf(String id) {
    return Optional.ofNullable(clashes.get(id));
  }

  private static String clash(
      String id, List<PluginInfo<Operator>> claimants, PluginInfo<Operator> chosen) {
    return "Several plugins have the id '"
        + id
        + "': "
        + claimants.stream().map(PluginInfo::getClassName).collect(Collectors.joining(" and "))
        + ". "
        + chosen.getClassName()
        + " is used. Remove or rename the others.";
  }

  private static String describe(PluginInfo<?> plugin, Throwable failure) {
    Throwable cause = failure;
    while (!(cause instanceof UndulaException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return "The plugin "
        + plugin.getClassName()
        + " cannot be loaded ("
        + (cause instanceof UndulaException ? cause.getMessage() : cause)
        + "). Update or remove its jar.";
  }

  List<OperatorInfo> operators() {
    List<OperatorInfo> working = new ArrayList<>();
    claims()
        .forEach(
            (id, claimants) -> {
              try {
                working.add(load(id, claimants));
              } catch (UndulaException broken) {
                problems.add(Objects.toString(broken.getMessage()));
              }
            });
    working.sort(Comparator.comparingInt(info -> OperatorInfo.kinds().indexOf(info.kind())));
    return List.copyOf(working);
  }

  List<String> problems() {
    operators();
    instances(DataKind.class);
    instances(DataReader.class);
    return List.copyOf(problems);
  }
}

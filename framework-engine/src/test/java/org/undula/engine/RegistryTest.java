package org.undula.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.operator.Filter;
import org.undula.operator.OperatorInfo;

class RegistryTest {
  private static void claim(Context context, String className, String id) {
    PluginInfo<Filter> info = new PluginInfo<>(className, Filter.class);
    info.setName(id);
    context.service(PluginService.class).addPlugin(info);
  }

  @Test
  void brokenPluginsAreReportedAndTheRestWork() {
    try (Context context = new Context(UndulaService.class)) {
      claim(context, "example.Vanished", "vanished");
      UndulaService undula = context.service(UndulaService.class);
      String problems = String.join("\n", undula.problems());
      assertTrue(
          problems.contains("example.Vanished") && problems.contains("no licence"), problems);
      assertEquals(
          List.of("scaled", "twice", "gain", "gain-again", "one-row", "lowest-bin", "delegate"),
          undula.operators().stream()
              .filter(info -> info.type().getEnclosingClass() != MembersTest.class)
              .map(OperatorInfo::id)
              .toList());
      assertTrue(
          assertThrows(UndulaException.class, () -> undula.operator("broken"))
              .getMessage()
              .contains("Update or remove its jar"));
    }
  }

  @Test
  void twoPluginsWithOneIdAreReportedAlsoInTheRun() {
    try (Context context = new Context(UndulaService.class)) {
      claim(context, Fixtures.Rival.class.getName(), "gain");
      UndulaService undula = context.service(UndulaService.class);
      Predicate<String> namesBoth =
          text ->
              text.contains("'gain'")
                  && text.contains("Fixtures$Gain")
                  && text.contains("Fixtures$Rival");
      assertTrue(
          undula.run("gain", Signal.of(new double[] {1}, 1)).warnings().stream()
              .anyMatch(namesBoth));
      assertTrue(undula.problems().stream().anyMatch(namesBoth));
    }
  }
}

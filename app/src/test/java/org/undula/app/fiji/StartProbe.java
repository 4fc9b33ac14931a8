package org.undula.app.fiji;

import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;
import org.scijava.service.SciJavaService;

/**
 * Starts the services that Fiji starts before its legacy layer, and runs someone else's command.
 */
public final class StartProbe {
  private StartProbe() {}

  /** A command that has nothing to do with Undula. */
  public static final class Other implements Command {
    @Override
    public void run() {
      System.out.println("The other command ran.");
    }
  }

  public static void main(String[] args) throws Exception {
    try (Context context = new Context(SciJavaService.class)) {
      context.service(CommandService.class).run(Other.class, true).get();
      context
          .getServiceIndex()
          .forEach(service -> System.out.println("Started " + service.getClass()));
      Thread.getAllStackTraces()
          .keySet()
          .forEach(thread -> System.out.println("Thread " + thread.getName()));
    }
    System.exit(0);
  }
}

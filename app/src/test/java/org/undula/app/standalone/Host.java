package org.undula.app.standalone;

import org.scijava.Context;
import org.undula.UndulaService;

/** The ImageJ that the tests drive: one for each JVM, since ImageJ is static. */
final class Host {
  private static final Context CONTEXT = new Context(UndulaService.class);

  private Host() {}

  /** Opens ImageJ with Undula's menus, and returns its context. */
  static Context open() {
    StandaloneImageJ.open(CONTEXT);
    return CONTEXT;
  }
}

/**
 * Stands in for the JDK's own descriptor during compilation, and is not shipped. The JDK's is marked
 * as incubating, for which javac 17 and 21 give a warning that no option turns off, and -Werror
 * could then not be used.
 */
module jdk.incubator.vector {
  exports jdk.incubator.vector;
}

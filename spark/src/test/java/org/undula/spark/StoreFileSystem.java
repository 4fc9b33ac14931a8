package org.undula.spark;

import java.net.URI;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under the scheme "store", so that a path works only through Hadoop. */
public final class StoreFileSystem extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public String getScheme() {
    return "store";
  }
}

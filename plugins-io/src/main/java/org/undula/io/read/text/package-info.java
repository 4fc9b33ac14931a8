/** Reads delimited text: spreadsheets' CSV, and the exports of devices, apps and ImageJ. */
@NullMarked
package org.undula.io.read.text;

import org.jspecify.annotations.NullMarked;

/** The window of the samp task. {@code Workbench} does the work; the rest only shows it. */
@NullMarked
package org.zebraphotoz.gui;

import org.jspecify.annotations.NullMarked;

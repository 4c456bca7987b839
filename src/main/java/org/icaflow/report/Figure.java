package org.icaflow.report;

import org.icaflow.report.figure.Drawing;

/**
 * A numbered drawing, which is also written as an SVG file.
 *
 * @param name the stem of that file's name; the page makes it safe and unique
 * @param title a few words, which also name the drawing to a screen reader
 * @param caption how to read it; may be empty
 */
public record Figure(String name, String title, String caption, Drawing drawing) implements Block {}

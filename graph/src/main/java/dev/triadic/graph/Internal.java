package dev.triadic.graph;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks code that is public only so that Triadic's modules can share it. It may change freely. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}

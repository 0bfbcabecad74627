package dev.precept.core.translate.custom;

import java.util.List;

/**
 * The text that a function gave for a call. It lacks the values that were bound, so that executions can share a plan.
 *
 * @param bound the classes of those values
 */
public record Expansion(OpenCall call, String text, List<Class<?>> bound) {}

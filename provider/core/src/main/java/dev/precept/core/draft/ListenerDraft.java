package dev.precept.core.draft;

import dev.precept.core.model.Callback;
import java.util.List;

/** A listener class, with the callbacks that it declares or inherits. */
public record ListenerDraft(Class<?> javaClass, List<Callback> callbacks) {}

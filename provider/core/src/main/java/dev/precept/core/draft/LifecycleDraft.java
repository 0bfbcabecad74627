package dev.precept.core.draft;

import dev.precept.core.model.Callback;
import java.util.List;

/** The callbacks and listeners that one class declares, and those that it declines to inherit. */
public record LifecycleDraft(
        List<Callback> callbacks,
        List<ListenerDraft> listeners,
        boolean excludesDefaultListeners,
        boolean excludesSuperclassListeners) {}

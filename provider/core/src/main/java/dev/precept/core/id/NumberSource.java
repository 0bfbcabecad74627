package dev.precept.core.id;

import dev.precept.dbal.connection.Conversation;

/** A source of numbers that no other thread or process gets. */
interface NumberSource {

    long next(Conversation conversation);
}

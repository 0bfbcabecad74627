package dev.precept.hibernate.shared;

import java.util.List;

/** One family of mappings. Its entities are its nested classes. */
interface Model {

    /** New entities, in an order in which they can be persisted. Each number gives other ids and unique values. */
    List<Object> rows(int number);
}

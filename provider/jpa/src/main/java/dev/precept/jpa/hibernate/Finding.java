package dev.precept.jpa.hibernate;

/**
 * Something of Hibernate's that an application uses, and that has no effect here.
 *
 * @param where a class, an attribute, a file or a property
 * @param what a sentence that names it
 * @param remedy a sentence that says what to do, or for one that is accepted, why nothing needs to be done
 * @param refused whether going without it would change results, so that the unit must not start
 */
public record Finding(String where, String what, String remedy, boolean refused) {
    @Override
    public String toString() {
        return where + ": " + what + " " + remedy;
    }
}

package dev.precept.hibernate.shared;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import java.util.List;

/** An enum that is stored as codes of its own. */
final class Codes implements Model {
    enum Size {
        SMALL("s"),
        LARGE("l");

        @EnumeratedValue
        final String code;

        Size(String code) {
            this.code = code;
        }
    }

    @Entity(name = "Shirt")
    static class Shirt {
        @Id
        int id;

        @Enumerated(EnumType.STRING)
        Size byCode = Size.LARGE;
    }

    @Override
    public List<Object> rows(int number) {
        Shirt shirt = new Shirt();
        shirt.id = number;
        return List.of(shirt);
    }
}

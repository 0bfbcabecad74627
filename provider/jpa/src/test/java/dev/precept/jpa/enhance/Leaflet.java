package dev.precept.jpa.enhance;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;

/** Has a lazy field and, unlike {@link Document}, no version, so it can be written as a plain row. */
@Entity
public class Leaflet {
    @Id
    private int id;

    @Basic(fetch = FetchType.LAZY)
    private String body;

    public Leaflet() {}

    public Leaflet(int id, String body) {
        this.id = id;
        this.body = body;
    }
}

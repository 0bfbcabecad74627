package dev.precept.spring.ledger;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Posting {
    @Id
    @GeneratedValue
    Long id;

    @Column(unique = true)
    String shortText;

    @ManyToOne(fetch = FetchType.LAZY)
    Posting reverses;

    protected Posting() {}

    Posting(String shortText) {
        this.shortText = shortText;
    }

    public String getShortText() {
        return shortText;
    }
}

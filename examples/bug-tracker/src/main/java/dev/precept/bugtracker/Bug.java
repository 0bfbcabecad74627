package dev.precept.bugtracker;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** A fault in some products, which one user reported and another is to fix. It owns all three associations. */
@Entity
@Table(indexes = @Index(name = "bug_created", columnList = "created"))
public class Bug {

    /** How far a bug has come. */
    public enum Status {
        OPEN,
        CLOSED
    }

    // begin fields
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @Version
    private int version;

    @Column(nullable = false, length = 2000)
    private String description;

    @Column(nullable = false)
    private Instant created;

    @Enumerated(EnumType.STRING)
    @Column(nullable = false)
    private Status status;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User reporter;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private User engineer;

    @ManyToMany
    private Set<Product> products = new HashSet<>();
    // end fields

    protected Bug() {}

    private Bug(String description, User reporter, User engineer, Collection<Product> products) {
        this.description = description;
        this.created = Instant.now();
        this.status = Status.OPEN;
        this.reporter = reporter;
        this.engineer = engineer;
        this.products.addAll(products);
    }

    /** A new bug. Only its own side of an association is stored; keeping the other in step is the application's job. */
    public static Bug report(String description, User reporter, User engineer, Collection<Product> products) {
        Bug bug = new Bug(description, reporter, engineer, products);
        reporter.getReportedBugs().add(bug);
        engineer.getAssignedBugs().add(bug);
        return bug;
    }

    public void close() {
        status = Status.CLOSED;
    }

    public Long getId() {
        return id;
    }

    public int getVersion() {
        return version;
    }

    public String getDescription() {
        return description;
    }

    public Instant getCreated() {
        return created;
    }

    public Status getStatus() {
        return status;
    }

    public User getReporter() {
        return reporter;
    }

    public User getEngineer() {
        return engineer;
    }

    public Set<Product> getProducts() {
        return products;
    }
}

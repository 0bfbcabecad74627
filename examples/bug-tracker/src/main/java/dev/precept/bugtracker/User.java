package dev.precept.bugtracker;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

/** Someone who reports bugs or fixes them. Its name is a reserved word in most databases, which needs no care. */
@Entity
public class User {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    @Column(nullable = false)
    private String name;

    // begin inverse
    @OneToMany(mappedBy = "reporter")
    private List<Bug> reportedBugs = new ArrayList<>();

    @OneToMany(mappedBy = "engineer")
    private List<Bug> assignedBugs = new ArrayList<>();
    // end inverse

    protected User() {}

    public User(String name) {
        this.name = name;
    }

    public Long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public List<Bug> getReportedBugs() {
        return reportedBugs;
    }

    public List<Bug> getAssignedBugs() {
        return assignedBugs;
    }
}

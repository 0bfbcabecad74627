package dev.precept.hibernate;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The model that both providers are asked about. */
final class Office {
    enum Grade {
        JUNIOR,
        SENIOR
    }

    enum Shift {
        EARLY,
        LATE
    }

    @Embeddable
    record Desk(int floor, String room) {}

    @Entity(name = "Worker")
    static class Worker {
        @Id
        long id;

        @Version
        int revision;

        String name;
        int pay;
        Grade grade;

        @Enumerated(EnumType.STRING)
        Shift shift;

        Boolean active;
        BigDecimal bonus;
        Double rating;
        LocalDate hired;
        LocalDateTime seen;
        Desk desk;

        @ManyToOne
        Worker boss;

        @ManyToOne
        Team team;

        @ElementCollection
        Set<String> skills = new HashSet<>();
    }

    @Entity(name = "Intern")
    static class Intern extends Worker {
        String school;
    }

    @Entity(name = "Team")
    static class Team {
        @Id
        long id;

        String title;

        @OneToMany(mappedBy = "team")
        List<Worker> members = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<String> goals = new ArrayList<>();

        @ElementCollection
        Map<String, Integer> budgets = new HashMap<>();
    }

    private Office() {}

    static void staff(EntityManager em) {
        Team red = team(1, "Red");
        red.goals.addAll(List.of("plan", "ship"));
        red.budgets.putAll(Map.of("tools", 5, "trips", 7));
        Team blue = team(2, "Blue");
        Worker ann = hire(new Worker(), 1, "Ann", 50, null, red);
        Worker bob = hire(new Worker(), 2, "Bob", 30, ann, red);
        Worker cy = hire(new Worker(), 3, "Cy Lee", 20, ann, blue);
        Intern di = hire(new Intern(), 4, "Di", 20, bob, null);
        ann.skills.addAll(List.of("java", "sql"));
        bob.skills.add("sql");
        cy.bonus = null;
        di.school = "Hill";
        List.of(red, blue, team(3, "Green"), ann, bob, cy, di).forEach(em::persist);
    }

    private static Team team(long id, String title) {
        Team team = new Team();
        team.id = id;
        team.title = title;
        return team;
    }

    private static <W extends Worker> W hire(W worker, int id, String name, int pay, Worker boss, Team team) {
        worker.id = id;
        worker.name = name;
        worker.pay = pay;
        worker.grade = pay > 20 ? Grade.SENIOR : Grade.JUNIOR;
        worker.shift = id % 2 == 0 ? Shift.EARLY : Shift.LATE;
        worker.active = id != 3;
        worker.bonus = BigDecimal.valueOf(id * 125L, 2);
        worker.rating = id * 0.5;
        worker.hired = LocalDate.of(2020 + id / 2, id * 3, id * 7);
        worker.seen = LocalDateTime.of(2024, 3, id, 8 + id, 30, 15);
        worker.desk = new Desk(id / 2, "room " + id);
        worker.boss = boss;
        worker.team = team;
        return worker;
    }
}

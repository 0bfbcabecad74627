package dev.precept.hibernate.shared;

import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every kind of association, with the default names. Tables are named apart from entities, since defaults use both. */
final class Associations implements Model {

    @Entity(name = "TeamMember")
    @Table(name = "Staff")
    static class TeamMember {
        @Id
        int memberId;

        @Column(unique = true)
        String badgeCode;

        @ManyToOne(fetch = FetchType.LAZY)
        WorkTeam homeTeam;

        @ManyToMany(mappedBy = "guestMembers")
        Set<WorkTeam> visitedTeams = new HashSet<>();

        @OneToOne(mappedBy = "teamLead")
        WorkTeam ledTeam;

        @OneToMany(mappedBy = "keptBy")
        @MapKey
        Map<Integer, ToolBox> keptBoxes = new HashMap<>();
    }

    @Entity(name = "WorkTeam")
    @Table(name = "Crew")
    static class WorkTeam {
        @Id
        long teamId;

        @OneToOne
        TeamMember teamLead;

        @OneToMany(mappedBy = "homeTeam")
        @OrderBy("badgeCode desc")
        List<TeamMember> ownMembers = new ArrayList<>();

        @ManyToMany
        Set<TeamMember> guestMembers = new HashSet<>();

        @ManyToOne
        @JoinColumn(referencedColumnName = "badgeCode")
        TeamMember byBadge;

        @ManyToMany
        Set<WorkTeam> rivalTeams = new HashSet<>();
    }

    @Entity(name = "ToolBox")
    @Table(name = "Chest")
    static class ToolBox {
        @Id
        int boxId;

        @OneToMany
        List<HandTool> looseTools = new ArrayList<>();

        @OneToMany
        @JoinColumn
        Set<HandTool> fixedTools = new HashSet<>();

        @OneToMany
        @JoinColumn(name = "rackId")
        @OrderColumn
        List<HandTool> rackedTools = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "Wishes")
        @OrderColumn
        List<HandTool> wantedTools = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "Loans",
                joinColumns = @JoinColumn(name = "box"),
                inverseJoinColumns = @JoinColumn(name = "tool"))
        Collection<HandTool> lentTools = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "Pegs")
        @OrderColumn(name = "peg")
        List<HandTool> hungTools = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "Spares")
        Set<HandTool> spareTools = new HashSet<>();

        @ManyToOne
        @JoinTable(name = "Custody")
        TeamMember keptBy;

        @OneToOne
        @JoinTable(name = "Allotment")
        WorkTeam allottedTo;
    }

    @Entity(name = "HandTool")
    static class HandTool {
        @Id
        int toolId;

        @ManyToOne(optional = false)
        TeamMember boughtBy;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        HandTool replacedTool;
    }

    @Override
    public List<Object> rows(int number) {
        TeamMember lead = member(number * 10);
        TeamMember guest = member(number * 10 + 1);
        TeamMember worker = member(number * 10 + 2);
        WorkTeam rival = new WorkTeam();
        rival.teamId = number * 10L;
        WorkTeam team = new WorkTeam();
        team.teamId = rival.teamId + 1;
        team.teamLead = lead;
        lead.ledTeam = team;
        team.byBadge = guest;
        team.rivalTeams.add(rival);
        team.guestMembers.add(guest);
        guest.visitedTeams.add(team);
        rival.ownMembers.addAll(List.of(worker, lead));
        worker.homeTeam = lead.homeTeam = rival;

        HandTool saw = tool(number * 10, guest);
        HandTool file = tool(number * 10 + 1, guest);
        HandTool awl = tool(number * 10 + 2, lead);
        awl.replacedTool = saw;
        ToolBox box = new ToolBox();
        box.boxId = number;
        box.looseTools.addAll(List.of(saw, file));
        box.spareTools.addAll(List.of(saw, file));
        box.fixedTools.addAll(List.of(file, awl));
        box.rackedTools.addAll(List.of(awl, saw, file));
        box.wantedTools.addAll(List.of(file, awl, file));
        box.lentTools.addAll(List.of(saw, awl));
        // Hibernate breaks its own unique key when it shifts more than one of these.
        box.hungTools.addAll(List.of(file, saw));
        box.keptBy = worker;
        worker.keptBoxes.put(number, box);
        box.allottedTo = team;
        return List.of(rival, lead, guest, worker, team, saw, file, awl, box);
    }

    private static TeamMember member(int id) {
        TeamMember member = new TeamMember();
        member.memberId = id;
        member.badgeCode = "badge " + id;
        return member;
    }

    private static HandTool tool(int id, TeamMember buyer) {
        HandTool tool = new HandTool();
        tool.toolId = id;
        tool.boughtBy = buyer;
        return tool;
    }
}

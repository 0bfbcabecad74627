package dev.precept.bugtracker;

import dev.precept.fixtures.Fixtures;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Locale;

/** What the application can do, within one transaction. Changes to entities are written when it commits. */
public final class Tracker {

    /** A row of the report of open bugs. */
    public record OpenBugs(String product, long count) {}

    // begin state
    private static final int PAGE_SIZE = 30;

    private final EntityManager em;

    Tracker(EntityManager em) {
        this.em = em;
    }
    // end state

    Product createProduct(String name) {
        Product product = new Product(name);
        em.persist(product);
        return product;
    }

    User createUser(String name) {
        User user = new User(name);
        em.persist(user);
        return user;
    }

    Bug createBug(long reporterId, long engineerId, List<Long> productIds, String description) {
        List<Product> products =
                productIds.stream().map(id -> find(Product.class, id)).toList();
        Bug bug = Bug.report(description, find(User.class, reporterId), find(User.class, engineerId), products);
        em.persist(bug);
        return bug;
    }

    int loadSamples() {
        return Fixtures.of(em).loadResources("fixtures").count();
    }

    <T> T find(Class<T> type, long id) {
        T found = em.find(type, id);
        if (found == null) {
            throw new Mistake("There is no " + type.getSimpleName().toLowerCase(Locale.ROOT) + " " + id + ".");
        }
        return found;
    }

    List<Product> products() {
        return em.createQuery("select p from Product p order by p.id", Product.class)
                .getResultList();
    }

    /** The page is cut in the database, although the query fetches a collection. */
    List<Bug> latestBugs() {
        String query = """
                select b from Bug b
                join fetch b.engineer
                join fetch b.reporter
                left join fetch b.products
                order by b.created desc, b.id desc""";
        return em.createQuery(query, Bug.class).setMaxResults(PAGE_SIZE).getResultList();
    }

    /** The latest open bugs that a user reported or is to fix. */
    List<Bug> dashboard(User user) {
        String query = """
                select b from Bug b
                where b.status = :open and (b.engineer = :user or b.reporter = :user)
                order by b.created desc, b.id desc""";
        return em.createQuery(query, Bug.class)
                .setParameter("open", Bug.Status.OPEN)
                .setParameter("user", user)
                .setMaxResults(PAGE_SIZE)
                .getResultList();
    }

    List<OpenBugs> openBugsPerProduct() {
        String query = """
                select new dev.precept.bugtracker.Tracker.OpenBugs(p.name, count(b))
                from Bug b join b.products p
                where b.status = :open
                group by p.id, p.name
                order by count(b) desc, p.id""";
        return em.createQuery(query, OpenBugs.class)
                .setParameter("open", Bug.Status.OPEN)
                .getResultList();
    }
}

package dev.precept.spring.library;

import dev.precept.testing.OnEveryDatabase;
import dev.precept.testing.Sandbox;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Starts the application once a class and database, and gives each test the same four books. */
@OnEveryDatabase
abstract class WithLibrary {
    static ConfigurableApplicationContext context;
    private static Sandbox startedOn;

    Sandbox sandbox;
    Books books;
    Authors authors;
    EntityManagerFactory factory;
    EntityManager em;
    JdbcTemplate jdbc;
    Author ann;

    @BeforeEach
    void stock(Sandbox current) {
        sandbox = current;
        if (startedOn != current) {
            stop();
            current.keepSchema();
            context = new SpringApplicationBuilder(Library.class)
                    .initializers(
                            starting -> starting.getBeanFactory().registerSingleton("dataSource", current.dataSource()))
                    .properties(
                            "spring.jpa.hibernate.ddl-auto=create",
                            "spring.flyway.enabled=false",
                            "spring.jpa.properties.hibernate.use_sql_comments=true")
                    .run();
            startedOn = current;
        }
        books = context.getBean(Books.class);
        authors = context.getBean(Authors.class);
        factory = context.getBean(EntityManagerFactory.class);
        em = SharedEntityManagerCreator.createSharedEntityManager(factory);
        jdbc = context.getBean(JdbcTemplate.class);
        context.getBean(Library.Journal.class).lines.clear();
        inTransaction(() -> {
            ann = authors.save(new Author("Ann"));
            Author bob = authors.save(new Author("Bob"));
            books.saveAll(List.of(
                    new Book("Alder", 100, Book.Genre.NOVEL, ann),
                    new Book("Birch", 200, Book.Genre.NOVEL, ann),
                    new Book("Cedar", 300, Book.Genre.ESSAY, bob),
                    new Book("100% Elm", 400, Book.Genre.NOVEL, null)));
        });
        current.forget();
    }

    @AfterAll
    static void stop() {
        if (context != null) {
            context.close();
            context = null;
        }
    }

    static TransactionTemplate transaction(Consumer<TransactionTemplate> settings) {
        TransactionTemplate template = new TransactionTemplate(context.getBean(PlatformTransactionManager.class));
        settings.accept(template);
        return template;
    }

    static void inTransaction(Runnable work) {
        transaction(settings -> {}).executeWithoutResult(status -> work.run());
    }

    static List<String> titles(Iterable<Book> found) {
        List<String> titles = new ArrayList<>();
        found.forEach(book -> titles.add(book.getTitle()));
        return titles;
    }
}

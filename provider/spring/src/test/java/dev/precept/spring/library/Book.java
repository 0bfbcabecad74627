package dev.precept.spring.library;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.StoredProcedureParameter;
import jakarta.persistence.Version;
import java.time.Instant;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;

@Entity
@EntityListeners({AuditingEntityListener.class, Library.Journal.class})
@NamedQuery(name = "Book.longerThan", query = "select b from Book b where b.pageCount > :pages order by b.pageCount")
@NamedNativeQuery(
        name = "Book.shorterThan",
        query = "select * from book where page_count < ?1",
        resultClass = Book.class)
@NamedEntityGraph(name = "Book.author", attributeNodes = @NamedAttributeNode("author"))
@NamedStoredProcedureQuery(
        name = "Book.measure",
        procedureName = "measure",
        parameters = {
            @StoredProcedureParameter(name = "pages", type = Integer.class),
            @StoredProcedureParameter(name = "sheets", type = Integer.class, mode = ParameterMode.OUT),
            @StoredProcedureParameter(name = "words", type = Integer.class, mode = ParameterMode.OUT)
        })
public class Book {
    enum Genre {
        NOVEL,
        ESSAY
    }

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    Integer version;

    String title;
    int pageCount;
    boolean lent;

    @Enumerated(EnumType.STRING)
    Genre genre;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;

    @CreatedDate
    Instant createdAt;

    @CreatedBy
    String createdBy;

    @LastModifiedDate
    Instant modifiedAt;

    protected Book() {}

    Book(String title, int pageCount, Genre genre, Author author) {
        this.title = title;
        this.pageCount = pageCount;
        this.genre = genre;
        this.author = author;
    }

    public String getTitle() {
        return title;
    }

    public Author getAuthor() {
        return author;
    }
}

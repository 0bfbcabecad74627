package dev.precept.wiki;

import dev.precept.behaviors.CreatedAt;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.Translatable;
import dev.precept.behaviors.Tree;
import dev.precept.behaviors.UpdatedAt;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** A place in the wiki. All that a reader sees of it is in its translations. */
@Entity
@Tree(singleRoot = true)
@SoftDelete
public class Page {
    @Id
    @GeneratedValue
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Page parent;

    // begin timestamps
    @CreatedAt
    private Instant createdAt;

    @UpdatedAt
    private Instant updatedAt;
    // end timestamps

    @Translatable(value = PageText.class, fallback = "en")
    private Map<String, PageText> texts = new HashMap<>();

    protected Page() {}

    Page(Page parent) {
        this.parent = parent;
    }

    public Long getId() {
        return id;
    }

    public Page getParent() {
        return parent;
    }

    public Instant getCreatedAt() {
        return createdAt;
    }

    public Instant getUpdatedAt() {
        return updatedAt;
    }

    void moveBelow(Page newParent) {
        parent = newParent;
    }

    /** Writes or rewrites the page in one language. */
    PageText write(String language, String title, String body) {
        PageText text = texts.computeIfAbsent(language, missing -> new PageText());
        text.rewrite(title, body);
        return text;
    }
}

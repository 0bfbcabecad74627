package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.behaviors.Branch;
import dev.precept.behaviors.Tree;
import dev.precept.behaviors.Trees;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Categories as a nested set. */
class TreesTest extends Recipe {

    @Entity(name = "Category")
    @Tree // or @Tree(parent = "boss", singleRoot = true)
    static class Category {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Category parent;
    }

    @Test
    void aNodeIsPlacedAndItsBranchIsRead() {
        start(Category.class);

        factory.runInTransaction(em -> {
            Category books = new Category();
            Category novels = new Category();
            Category poems = new Category();
            novels.parent = books;
            List.of(books, novels, poems).forEach(em::persist);

            // begin place
            Trees<Category> trees = Trees.of(em, Category.class);
            trees.placeAsFirstChild(poems, books);
            Branch<Category> menu = trees.branch(books, 2);
            // end place

            assertThat(menu.children()).extracting(Branch::node).containsExactly(poems, novels);
        });
    }
}

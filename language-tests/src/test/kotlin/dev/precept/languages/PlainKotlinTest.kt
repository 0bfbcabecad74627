package dev.precept.languages

import dev.precept.testing.OnEveryDatabase
import dev.precept.testing.Sandbox
import jakarta.persistence.CascadeType
import jakarta.persistence.Embeddable
import jakarta.persistence.Entity
import jakarta.persistence.EntityManagerFactory
import jakarta.persistence.FetchType
import jakarta.persistence.GeneratedValue
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne
import jakarta.persistence.MappedSuperclass
import jakarta.persistence.OneToMany
import jakarta.persistence.Version
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test

/** Without compiler plugins, classes are final, and only those with a default for each parameter can be made without any. */
@OnEveryDatabase
class PlainKotlinTest {
    @JvmInline
    value class Code(val text: String)

    @Embeddable
    data class Size(val width: Int, val unit: String)

    @Entity(name = "Maker")
    data class Maker(val name: String, @Id @GeneratedValue val id: Long = 0)

    @MappedSuperclass
    abstract class Stored {
        @Version
        val version: Int = 0

        @Transient
        val notes = mutableListOf("fresh")
    }

    @Entity(name = "Part")
    class Part(
        @Id val id: Int,
        var size: Size,
        val code: Code,
        @ManyToOne(fetch = FetchType.LAZY, cascade = [CascadeType.PERSIST]) val maker: Maker,
    ) : Stored()

    @Entity(name = "Kit")
    class Kit(@Id @GeneratedValue var id: Long? = null, var isSold: Boolean = false) {
        lateinit var title: String

        @OneToMany(cascade = [CascadeType.ALL])
        var parts: List<Part> = emptyList()

        companion object {
            const val LIMIT = 3
        }
    }

    data class Summary(val maker: String, val parts: Long)

    private lateinit var sandbox: Sandbox
    private lateinit var factory: EntityManagerFactory
    private val kit = Kit().apply {
        title = "Starter"
        parts = (1..20).map { Part(it, Size(it, "mm"), Code("P$it"), Maker("Maker $it")) }
    }

    @BeforeEach
    fun start(given: Sandbox) {
        sandbox = given
        factory = Units.start(sandbox, Maker::class.java, Part::class.java, Kit::class.java)
        factory.runInTransaction { it.persist(kit) }
        sandbox.forget()
    }

    @AfterEach
    fun stop() = factory.close()

    @Test
    fun valsLateinitsAndDataClassesAreReadAndWritten() {
        assertThat(kit.parts[0].maker.id).isPositive()
        factory.runInTransaction { em ->
            val found = em.find(Kit::class.java, kit.id)
            val part = found.parts.single { it.id == 2 }
            assertThat(found.title).isEqualTo("Starter")
            assertThat(part.code).isEqualTo(Code("P2"))
            assertThat(part.maker).isEqualTo(kit.parts[1].maker)
            assertThat(part.notes).containsExactly("fresh")
            found.isSold = true
            part.size = part.size.copy(unit = "cm")
            em.merge(part.maker.copy(name = "Renamed"))
        }

        factory.runInTransaction { em ->
            val part = em.find(Part::class.java, 2)
            assertThat(part.size).isEqualTo(Size(2, "cm"))
            assertThat(part.version).isEqualTo(1)
            assertThat(em.createQuery("select k.isSold from Kit k").singleResult).isEqualTo(true)
            val summaries = "select p.maker.name, count(p) from Part p where p.id = 2 group by p.maker.name"
            assertThat(em.createQuery(summaries, Summary::class.java).singleResult).isEqualTo(Summary("Renamed", 1))
        }
    }

    @Test
    fun lazyReferencesToAFinalClassLoadAtOnceInOneStatement() {
        val parts = factory.callInTransaction { it.createQuery("from Part", Part::class.java).resultList }

        assertThat(parts.map { it.maker.name }).hasSize(20).contains("Maker 1", "Maker 20")
        assertThat(sandbox.sql()).hasSize(2)
    }

    @Test
    fun valsAreStillSetOnceAccessIsCompiled() {
        repeat(3) {
            factory.runInTransaction { em ->
                val parts = em.createQuery("from Part p order by p.id", Part::class.java).resultList
                assertThat(parts.map { it.size to it.code }).isEqualTo(kit.parts.map { it.size to it.code })
                // Each flush compares every part, which soon makes the class hot.
                repeat(600) { em.flush() }
            }
        }
        assertThat(sandbox.sql()).noneMatch { it.startsWith("update") }
    }
}

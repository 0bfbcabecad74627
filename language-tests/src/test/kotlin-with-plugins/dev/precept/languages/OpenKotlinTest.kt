package dev.precept.languages

import dev.precept.testing.OnEveryDatabase
import dev.precept.testing.Sandbox
import jakarta.persistence.CascadeType
import jakarta.persistence.Embeddable
import jakarta.persistence.EmbeddedId
import jakarta.persistence.Entity
import jakarta.persistence.EntityManagerFactory
import jakarta.persistence.FetchType
import jakarta.persistence.GeneratedValue
import jakarta.persistence.Id
import jakarta.persistence.ManyToOne
import jakarta.persistence.OneToMany
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test

/** Compiled with the no-arg and all-open plugins, whose constructors leave even non-null properties null. */
@OnEveryDatabase
class OpenKotlinTest {
    @Entity(name = "Club")
    class Club(val name: String, @Id @GeneratedValue val id: Long? = null) {
        lateinit var motto: String

        @OneToMany(mappedBy = "club", cascade = [CascadeType.ALL], orphanRemoval = true)
        val players: MutableList<Player> = mutableListOf()

        /** Its field has the type List<? extends Player>. */
        @OneToMany(mappedBy = "club")
        var squad: List<Player> = emptyList()
    }

    @Embeddable
    data class Licence(val country: String, val serial: Int)

    @Entity(name = "Player")
    data class Player(
        @EmbeddedId val licence: Licence,
        var name: String,
        @ManyToOne(fetch = FetchType.LAZY, optional = false) val club: Club,
    )

    private lateinit var sandbox: Sandbox
    private lateinit var factory: EntityManagerFactory
    private val licence = Licence("NO", 7)
    private val club = Club("Rovers").apply {
        motto = "Onward"
        players += Player(licence, "Kim", this)
    }

    @BeforeEach
    fun start(given: Sandbox) {
        sandbox = given
        factory = Units.start(sandbox, Club::class.java, Player::class.java)
        factory.runInTransaction { it.persist(club) }
        sandbox.forget()
    }

    @AfterEach
    fun stop() = factory.close()

    @Test
    fun aReferenceLoadsWhenAValOrALateinitIsRead() {
        factory.runInTransaction { em ->
            val proxy = em.find(Player::class.java, licence).club
            assertThat(proxy.id).isEqualTo(club.id)
            assertThat(sandbox.sql()).hasSize(1)
            assertThat(proxy.motto).isEqualTo("Onward")
            assertThat(proxy.name).isEqualTo("Rovers")
            assertThat(sandbox.sql()).hasSize(2)
            assertThat(proxy.squad.map { it.name }).containsExactly("Kim")
        }
    }

    @Test
    fun aReferenceToADataClassIsComparedCopiedAndTakenApart() {
        factory.runInTransaction { em ->
            val expected = Player(licence, "Kim", em.getReference(Club::class.java, club.id))
            assertThat(expected == em.getReference(Player::class.java, licence)).isTrue()
        }
        factory.runInTransaction { em ->
            val (_, name) = em.getReference(Player::class.java, licence)
            assertThat(name).isEqualTo("Kim")
        }
        factory.runInTransaction { em ->
            val copy = em.getReference(Player::class.java, licence).copy(licence = Licence("SE", 8))
            copy.club.players += copy
            copy.club.players.removeIf { it.licence == licence }
        }

        assertThat(sandbox.rows("select country, name from Player")).containsExactly(listOf("SE", "Kim"))
    }
}

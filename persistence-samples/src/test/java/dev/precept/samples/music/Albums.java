package dev.precept.samples.music;

import dev.precept.repository.Repository;
import jakarta.persistence.EntityManager;

public class Albums extends Repository<Album> {
    public Albums(EntityManager em) {
        super(em, Album.class);
    }
}

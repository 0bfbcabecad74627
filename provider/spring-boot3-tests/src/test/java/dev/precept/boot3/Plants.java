package dev.precept.boot3;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface Plants extends JpaRepository<GardenPlant, Long> {
    GardenPlant findByCommonName(String name);

    @Query("from GardenPlant where commonName ilike :pattern order by id desc limit 1")
    GardenPlant lastLike(String pattern);

    Page<GardenPlant> bred(Pageable page);
}

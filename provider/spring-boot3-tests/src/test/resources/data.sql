insert into garden_plant (id, common_name, parent_id) values (1, 'Rose', null), (2, 'Dog rose', 1), (3, 'Moss rose', 1);

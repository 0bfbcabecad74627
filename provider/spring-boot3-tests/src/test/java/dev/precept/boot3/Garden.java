package dev.precept.boot3;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class Garden {}

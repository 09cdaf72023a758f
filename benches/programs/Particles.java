// Short-lived small objects: particles orbit a few attractors, and every vector operation returns a fresh vector.
class Particles {
    public static void main(String[] args) {
        int rounds = 20000;
        Field field = new Field();
        field.init(6);

        double checksum = 0.0;
        int round = 0;
        while (round < rounds) {
            Vector start = Vector.of(round % 17 - 8.0, round % 13 - 6.0, round % 1000 * 0.005);
            Vector end = field.fly(start, Vector.of(0.3, -0.2, 0.1), 500);
            checksum = checksum + end.dot(Vector.of(0.001, 0.002, 0.003));
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Vector {
    private double x, y, z;

    public static Vector of(double x, double y, double z) {
        Vector v = new Vector();
        v.x = x;
        v.y = y;
        v.z = z;
        return v;
    }

    public Vector plus(Vector other) {
        return of(x + other.x, y + other.y, z + other.z);
    }

    public Vector minus(Vector other) {
        return of(x - other.x, y - other.y, z - other.z);
    }

    public Vector times(double factor) {
        return of(x * factor, y * factor, z * factor);
    }

    public double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }
}

class Attractor {
    Vector position;
    double strength;

    // The pull falls off with distance, and is softened so that it stays finite at the centre.
    Vector pullOn(Vector point) {
        Vector towards = position.minus(point);
        return towards.times(strength / (towards.dot(towards) + 0.5));
    }
}

class Field {
    Attractor[] attractors;
    double timeStep = 0.02;

    void init(int count) {
        attractors = new Attractor[count];
        int i = 0;
        while (i < count) {
            attractors[i] = new Attractor();
            attractors[i].position = Vector.of(i * 5 % 7 - 3, i * 3 % 5 - 2, i % 3 - 1);
            attractors[i].strength = 1.0 + 0.25 * i;
            i = i + 1;
        }
    }

    Vector forceAt(Vector point) {
        Vector force = Vector.of(0.0, 0.0, 0.0);
        int i = 0;
        while (i < attractors.length) {
            force = force.plus(attractors[i].pullOn(point));
            i = i + 1;
        }
        return force;
    }

    // Where a particle is after the given number of steps.
    Vector fly(Vector position, Vector velocity, int steps) {
        while (steps > 0) {
            velocity = velocity.plus(forceAt(position).times(timeStep));
            position = position.plus(velocity.times(timeStep));
            steps = steps - 1;
        }
        return position;
    }
}

// A ray tracer: spheres over a chequered floor, with shadows and mirrors. Vectors, rays and hits are all objects.
class RayTracer {
    public static void main(String[] args) {
        int rounds = 60;
        Scene scene = new Scene();
        scene.build();
        Camera camera = new Camera();

        double checksum = 0.0;
        int round = 0;
        while (round < rounds) {
            camera.moveTo(Vec.of(round % 20 * 0.1 - 1.0, 1.5 + round % 7 * 0.1, -6.0));
            checksum = checksum + camera.render(scene, 200, 150);
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Maths {
    // Newton's method, after scaling the argument to near one.
    public static double sqrt(double x) {
        if (x <= 0.0) {
            return 0.0;
        }
        double scale = 1.0;
        while (x > 2.0) {
            x = x * 0.25;
            scale = scale * 2.0;
        }
        while (x < 0.5) {
            x = x * 4.0;
            scale = scale * 0.5;
        }
        double root = 0.5 * (1.0 + x);
        int i = 0;
        while (i < 3) {
            root = 0.5 * (root + x / root);
            i = i + 1;
        }
        return root * scale;
    }

    // Rises from 0 to 1 over each two units.
    public static double sawtooth(double x) {
        double part = x * 0.5 % 1.0;
        if (part < 0.0) {
            return part + 1.0;
        }
        return part;
    }
}

class Vec {
    private double x, y, z;

    public static Vec of(double x, double y, double z) {
        Vec v = new Vec();
        v.x = x;
        v.y = y;
        v.z = z;
        return v;
    }

    public double getX() { return x; }
    public double getY() { return y; }
    public double getZ() { return z; }
    public Vec plus(Vec other) { return of(x + other.getX(), y + other.getY(), z + other.getZ()); }
    public Vec minus(Vec other) { return of(x - other.getX(), y - other.getY(), z - other.getZ()); }
    public Vec times(double factor) { return of(x * factor, y * factor, z * factor); }
    public double dot(Vec other) { return x * other.getX() + y * other.getY() + z * other.getZ(); }
    public Vec unit() { return times(1.0 / Maths.sqrt(dot(this))); }
    public Vec reflect(Vec normal) { return minus(normal.times(2.0 * dot(normal))); }
}

class Ray {
    private Vec origin;
    private Vec direction;

    public Ray init(Vec from, Vec towards) {
        origin = from;
        direction = towards;
        return this;
    }

    public Vec getOrigin() { return origin; }
    public Vec getDirection() { return direction; }
    public Vec at(double distance) { return origin.plus(direction.times(distance)); }
}

class Hit {
    private Shape shape;
    private double distance;

    public Hit init(Shape what, double howFar) {
        shape = what;
        distance = howFar;
        return this;
    }

    public Shape getShape() { return shape; }
    public double getDistance() { return distance; }
}

class Shape {
    protected Vec colour;
    private double shine;

    public Shape paint(Vec paint, double mirror) {
        colour = paint;
        shine = mirror;
        return this;
    }

    public double getShine() { return shine; }
    public Vec colourAt(Vec point) { return colour; }
    public Vec normalAt(Vec point) { return Vec.of(0.0, 1.0, 0.0); }

    // How far along the ray the shape is. The answer is negative for a miss.
    public double intersect(Ray ray) { return -1.0; }
}

class Sphere extends Shape {
    private Vec centre;
    private double radius;

    public Sphere init(Vec middle, double size) {
        centre = middle;
        radius = size;
        return this;
    }

    public Vec normalAt(Vec point) { return point.minus(centre).times(1.0 / radius); }

    public double intersect(Ray ray) {
        Vec offset = centre.minus(ray.getOrigin());
        double along = offset.dot(ray.getDirection());
        double square = along * along - offset.dot(offset) + radius * radius;
        if (square < 0.0) {
            return -1.0;
        }
        return along - Maths.sqrt(square);
    }
}

class Floor extends Shape {
    public Vec colourAt(Vec point) {
        if ((Maths.sawtooth(point.getX()) < 0.5) == (Maths.sawtooth(point.getZ()) < 0.5)) {
            return colour;
        }
        return colour.times(0.2);
    }

    public double intersect(Ray ray) {
        if (ray.getDirection().getY() > -0.001) {
            return -1.0;
        }
        return -ray.getOrigin().getY() / ray.getDirection().getY();
    }
}

class Scene {
    private Shape[] shapes = new Shape[13];
    private Vec[] lights = new Vec[2];

    public void build() {
        shapes[0] = new Floor().paint(Vec.of(0.9, 0.9, 0.8), 0.2);
        int i = 1;
        while (i < shapes.length) {
            double radius = 0.4 + i % 3 * 0.2;
            Vec centre = Vec.of(i % 4 * 1.8 - 2.7, radius, (i - 1) / 4 * 2.0 - 1.0);
            shapes[i] = new Sphere().init(centre, radius).paint(Vec.of(i % 2, i % 5 * 0.25, i % 3 * 0.5), i % 3 * 0.3);
            i = i + 1;
        }
        lights[0] = Vec.of(-5.0, 8.0, -4.0);
        lights[1] = Vec.of(6.0, 5.0, -2.0);
    }

    // The first thing in the ray's way, or null.
    private Hit nearest(Ray ray) {
        Hit best = null;
        int i = 0;
        while (i < shapes.length) {
            double distance = shapes[i].intersect(ray);
            if (distance > 0.0001 && (best == null || distance < best.getDistance())) {
                best = new Hit().init(shapes[i], distance);
            }
            i = i + 1;
        }
        return best;
    }

    private double brightness(Vec point, Vec normal) {
        double total = 0.1;
        int i = 0;
        while (i < lights.length) {
            Vec towards = lights[i].minus(point).unit();
            double facing = towards.dot(normal);
            if (facing > 0.0 && nearest(new Ray().init(point, towards)) == null) {
                total = total + 0.5 * facing;
            }
            i = i + 1;
        }
        return total;
    }

    public Vec trace(Ray ray, int bounces) {
        Hit hit = nearest(ray);
        if (hit == null) {
            return Vec.of(0.4, 0.6, 0.9).times(1.0 - 0.5 * ray.getDirection().getY());
        }
        Shape shape = hit.getShape();
        Vec point = ray.at(hit.getDistance());
        Vec normal = shape.normalAt(point);
        Vec colour = shape.colourAt(point).times(brightness(point, normal));
        if (bounces == 0 || shape.getShine() == 0.0) {
            return colour;
        }
        Vec mirrored = trace(new Ray().init(point, ray.getDirection().reflect(normal)), bounces - 1);
        return colour.times(1.0 - shape.getShine()).plus(mirrored.times(shape.getShine()));
    }
}

class Camera {
    private Vec position;

    public void moveTo(Vec place) { position = place; }

    private Ray rayThrough(double across, double down) {
        return new Ray().init(position, Vec.of(across - 0.5, 0.2 - 0.75 * down, 1.0).unit());
    }

    // The picture's average luminance.
    public double render(Scene scene, int width, int height) {
        Vec total = Vec.of(0.0, 0.0, 0.0);
        int y = 0;
        while (y < height) {
            int x = 0;
            while (x < width) {
                total = total.plus(scene.trace(rayThrough((x + 0.5) / width, (y + 0.5) / height), 3));
                x = x + 1;
            }
            y = y + 1;
        }
        return total.dot(Vec.of(0.3, 0.6, 0.1)) / (width * height);
    }
}

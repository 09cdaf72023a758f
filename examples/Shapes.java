// Objects and overriding: each shape knows which points it covers, and one method draws them all.
class Shapes {
    public static void main(String[] args) {
        Shape disc = new Disc().init(0, 0, 7);
        Shape bite = new Disc().init(4, -2, 6);
        Shape moon = new Difference().init(disc, bite);
        moon.draw(7);
    }
}

class Shape {
    boolean covers(double x, double y) {
        return false;
    }

    void draw(int reach) {
        int y = -reach;
        while (y <= reach) {
            String row = "";
            double x = -reach;
            while (x <= reach) {
                if (covers(x, y)) row = row + "#";
                else row = row + ".";
                // A character is about half as wide as it is tall.
                x = x + 0.5;
            }
            System.out.println(row);
            y = y + 1;
        }
    }
}

class Disc extends Shape {
    double centreX, centreY, radius;

    // MiniJava has no constructors. A method that returns `this` does their job.
    Disc init(double x, double y, double r) {
        centreX = x;
        centreY = y;
        radius = r;
        return this;
    }

    boolean covers(double x, double y) {
        double dx = x - centreX, dy = y - centreY;
        return dx * dx + dy * dy < radius * radius;
    }
}

class Difference extends Shape {
    Shape whole, hole;

    Difference init(Shape whole, Shape hole) {
        this.whole = whole;
        this.hole = hole;
        return this;
    }

    boolean covers(double x, double y) {
        return whole.covers(x, y) && !hole.covers(x, y);
    }
}

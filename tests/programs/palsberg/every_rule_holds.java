//@ dialect: palsberg
// Each comment gives the rules that the line needs.
class Main { // 5, 8, 21, 22
    public static void main(String[] args) {
        Shape shape;
        Cube cube;
        cube = new Cube(); // 1, 46
        shape = cube; // 2, 3, 27
        System.out.println(shape.setUp(3)); // 18, 31, 39, 40
        System.out.println(cube.area()); // 19
        System.out.println(shape.twice(cube)); // 16
        System.out.println((shape.self()).area()); // 48
        System.out.println(new Sums().upTo(5));
        System.out.println(shape.sideOfShape());
    }
}

class Cube extends Square { // 7, 10, 13, 17, 24
    public int twice(Shape renamed) { // 11, 20
        return side * 100; // 15, 36
    }
}

class Shape { // 6, 9, 12, 23
    boolean side;
    int area;

    public int setUp(int size) { return area; } // 14, 43
    public int area() { return 0; }
    public int twice(Shape other) { return 2 * (other.area()); }
    public Shape self() { return this; } // 44
    public int sideOfShape() {
        int side; // 4
        side = 7;
        return side;
    }
}

class Square extends Shape {
    int side;

    public int setUp(int size) { side = size; return side; }
    public int area() { return side * side; }
    public Shape self() { return this; }
}

class Sums {
    public int upTo(int n) { // 25
        int[] sums;
        int i;
        boolean isFirst;
        sums = new int[n + 1]; // 34, 45
        i = 0;
        isFirst = true; // 41
        while (i < (sums.length)) { // 26, 30, 33, 38
            if (!isFirst && (0 < i)) // 29, 32, 47
                sums[i + 0] = (sums[(i - 1)]) + i; // 28, 35, 37
            else {}
            isFirst = false; // 42
            i = i + 1;
        }
        return sums[n];
    }
}

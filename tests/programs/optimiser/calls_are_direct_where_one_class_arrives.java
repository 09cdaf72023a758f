class Main {
    public static void main(String[] args) {
        Shape only = new Square();
        System.out.println(only.sides()); //~ REMARK call made direct: only `Square.sides`
        Shape[] shapes = new Shape[3];
        shapes[0] = new Shape();
        shapes[1] = new Tile();
        shapes[2] = new Triangle();
        int i = 0;
        while (i < shapes.length) {
            System.out.println(shapes[i].sides()); //~ REMARK 3 methods can run here
            i = i + 1;
        }
        Shape none = null;
        System.out.println(none.sides()); //~ REMARK call never made
    }
}
class Shape { int sides() { return 0; } }
class Square extends Shape { int sides() { return 4; } }
class Tile extends Square { }
class Triangle extends Shape { int sides() { return 3; } }

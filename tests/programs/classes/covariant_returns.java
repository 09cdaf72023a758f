class Main {
    public static void main(String[] args) {
        Shape shape = new Square();
        System.out.println(shape.copy().name() + " " + new Shape().copy().name());
        System.out.println(new Square().copy().side + " " + new Square().pair()[1].side);
        System.out.println(shape.pair()[1].name());
    }
}

class Shape {
    Shape copy() { return new Shape(); }
    Shape[] pair() { return new Shape[2]; }
    String name() { return "shape"; }
}

class Square extends Shape {
    int side = 4;

    Square copy() { return new Square(); }
    Square[] pair() {
        Square[] both = new Square[2];
        both[0] = both[1] = this;
        return both;
    }
    String name() { return "square"; }
}

class Main {
    public static void main(String[] args) {
        Vector step = new Vector().set(1, 2);
        Vector position = new Vector().set(0, 0);
        Vector previous = position;
        int i = 0;
        while (i < 1000) {
            previous = position;
            position = position.plus(step);
            i = i + 1;
        }
        System.out.println(previous.x + " " + position.x + " " + position.y);
    }
}
class Vector {
    int x;
    int y;
    Vector set(int newX, int newY) {
        x = newX;
        y = newY;
        return this;
    }
    Vector plus(Vector other) {
        return new Vector().set(x + other.x, y + other.y); //~ REMARK allocation removed
    }
}

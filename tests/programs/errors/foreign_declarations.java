package school; //~ ERROR E0302 `package`
import java.util.*; //~ ERROR E0302 `import`

interface Shape { int area(); } //~ ERROR E0302 `interface`
enum Colour { RED, GREEN } //~ ERROR E0302 `enum`
class Box<T> { T content; } //~ ERROR E0302 generic
class String {} //~ ERROR E0302 of your own named `String`

class Point {
    final int origin = 0; //~ ERROR E0302 `final`
    float ratio; //~ ERROR E0302 `float`
    Object anything; //~ ERROR E0302 `Object`
    java.io.File file; //~ ERROR E0302 a class from a package
    Point(int x) {} //~ ERROR E0302 a constructor
    @Override int size() { return 0; } //~ ERROR E0302 annotation
    abstract int later(); //~ ERROR E0302 `abstract`
    void many(int... all) {} //~ ERROR E0302 variable number
    class Inner {} //~ ERROR E0302 nested class
    static {} //~ ERROR E0302 initialiser block
    int stillChecked() { return true; } //~ ERROR E0501
}

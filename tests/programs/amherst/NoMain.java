//@ dialect: amherst
public class NoMain {
    static void main(String[] args) {} //~ ERROR E0303 public static void main
}

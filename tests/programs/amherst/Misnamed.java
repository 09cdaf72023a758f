//@ dialect: amherst
public class Other { //~ ERROR E0303 named as its file
    public static void main(String[] args) {}
}

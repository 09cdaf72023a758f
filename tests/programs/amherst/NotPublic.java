//@ dialect: amherst
class NotPublic { //~ ERROR E0303 must be public
    public static void main(String[] args) {}
}

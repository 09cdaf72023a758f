//@ dialect: palsberg
class Main {
    public void main(String[] args) {} //~ ERROR E0303 (rule 22)
}

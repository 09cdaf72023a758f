//@ dialect: appel
class Main {
    public static void main(String[] args) {
        System.out.println(1 + 2 * true); //~ ERROR E0502 (rule 36)
        System.out.println(1 + 4 / 2); //~ ERROR E0301 the dialect `appel` does not allow `/`
        if (!1 < 2) {} else {} //~ ERROR E0501 (rule 47) //~ ERROR E0502 (rule 33)
    }
}

import { useState } from "react";
import { createRoot } from "react-dom/client";
import { BookingForm } from "./booking-form.js";

function App() {
  const [language, setLanguage] = useState<"en" | "de">("en");
  return (
    <>
      <nav>
        <a href="/plain.html">The same form with no script</a>
        <button type="button" onClick={() => setLanguage(language === "en" ? "de" : "en")}>
          {language === "en" ? "Deutsch" : "English"}
        </button>
      </nav>
      <BookingForm language={language} />
    </>
  );
}

createRoot(document.querySelector("main") as HTMLElement).render(<App />);
